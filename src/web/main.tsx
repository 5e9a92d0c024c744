import { render } from 'preact';
import { App } from './app.js';
import { readData } from './planning/intake.js';
import { keepInBrowser } from './planning/keeping.js';
import { study } from './planning/state.js';
import { followToday } from './planning/today.js';

await keepInBrowser();
followToday();
render(<App />, document.body);
if (!study.value.data.source && study.value.data.files.length > 0) readData();
