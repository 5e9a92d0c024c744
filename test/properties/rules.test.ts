import { randomRules } from '../support/random-rules.js';
import { searchProperties } from './search-properties.js';

searchProperties('under rules', randomRules, 0.5);
