export const PROJECT_FILE = 'antcorr.json';
