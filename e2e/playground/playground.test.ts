// One test file, so that the browser starts once.
import { debugging } from './debugging';
import { editing } from './editing';
import { hosting } from './hosting';
import { keeping } from './keeping';
import { learning } from './learning';
import { running } from './running';
import { inBrowser } from './testing/browser';

inBrowser({ editing, running, debugging, learning, 'keeping and sharing work': keeping, hosting });
