// Every group of builtins.
import { debugging } from '../debug';
import { Catalog } from '../interp/catalog';
import { databases } from './database';
import { events } from './event';
import { extensions } from './extensions';
import { files } from './file';
import { interps } from './interp';
import { network } from './net';
import { packages } from './packages';
import { processes } from './process';
import { core } from './system';
import { testing } from './testing';

export const builtinGroups = { core, events, packages, interps, files, processes, network, databases, extensions, testing, debugging };

export const allBuiltins = new Catalog(Object.values(builtinGroups));
