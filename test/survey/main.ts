// Checks that take too long for `npm test`: `npm run survey -- NAME [numbers]`.
import { surveyConvergence } from './convergence';
import { surveyEstimates } from './estimates';
import { surveySolvers } from './solvers';

const SURVEYS = { convergence: surveyConvergence, estimates: surveyEstimates, solvers: surveySolvers };
const [name = '', ...numbers] = process.argv.slice(2);
if (!Object.hasOwn(SURVEYS, name)) throw new Error(`Choose a survey: ${Object.keys(SURVEYS).join(', ')}.`);
process.exitCode = (await SURVEYS[name](...numbers.map(Number))) ? 0 : 1;
