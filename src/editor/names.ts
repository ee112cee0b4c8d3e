export const PREFIX = 'antennaCorrelation';

export const commandId = (name: string): string => `${PREFIX}.${name}`;
