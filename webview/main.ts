import { Chart } from 'chart.js';
import { App } from './app';

// As chart.js's own script build does, so that developer tools and browser tests can look into a chart.
Object.assign(window, { Chart });

new App(document.body);
