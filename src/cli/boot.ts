// The first code on the script's thread.
import { loadParts } from '../assets/linker';

loadParts('shell');
