// Vfs: mounting sqlar files, Fossil repositories and file systems that a script defines.
import { posix } from 'node:path';
import type { NamespaceDeclaration } from '../../interp/declarations';
import type { Interp } from '../../interp/interp';
import { conf, defaultsOf, shownOptions } from '../../interp/option-tables';
import { FileError } from '../../vfs/errors';
import { sysMount, type Mount } from '../../vfs/files';
import { execOptions } from '../process/exec-command';
import { requirePrograms } from '../process/permission';
import { mountApplication, type MountSettings } from './mounting';
import {
  archiveOptions, fileOptions, isBuiltInType, mountOptions, scriptType, scriptTypesOf, typeNames, typeOptions,
  VirtualMount, virtualMountsOf, type MountOptions, type TypeOptions,
} from './virtual-mounts';

/** All but the zips that Zvfs lists. */
function mountsOf(interp: Interp): Mount[] {
  return interp.files.mounts
    .filter((mount) => virtualMountsOf(interp).has(mount.point) || (mount !== sysMount && mount.origin?.type !== 'zip'))
    .reverse();
}

function mountAt(interp: Interp, point: string): Mount {
  const mount = mountsOf(interp).find((each) => each.point === point);
  if (!mount) throw new Error(`No such mount: ${point}`);
  return mount;
}

function mountOptionsAt(interp: Interp, point: string): MountOptions {
  return (
    virtualMountsOf(interp).get(point)?.options ?? {
      ...defaultsOf(mountOptions),
      ...mountAt(interp, point).origin,
      mount: point,
    }
  );
}

function defineType(interp: Interp, name: string, options: TypeOptions): void {
  if (scriptTypesOf(interp).has(name)) throw new Error(`VFS type already exists: ${name}`);
  scriptTypesOf(interp).set(name, options);
}

export const vfs: NamespaceDeclaration = {
  name: 'Vfs',
  help: 'Read-only file systems: sqlar files, Fossil repositories, zips, and those that a script defines.',
  commands: {
    conf: {
      signature: '(mount:string, settings:string|object=void):any',
      help: 'Give or change the options of a mount.',
      options: mountOptions,
      run: ({ interp }, point: string, request?: string | object) =>
        conf(mountOptions, mountOptionsAt(interp, point), request),
    },
    exec: {
      signature: '(cmd:string):string',
      help: 'Run fossil info, ls, cat or tag with no shell, and give all its output.',
      run({ interp }, command: string) {
        if (!/^fossil (info|ls|cat|tag) /.test(command)) {
          throw new Error(`Vfs.exec runs only fossil info, ls, cat and tag, not: ${command}`);
        }
        requirePrograms(interp, 'Vfs.exec');
        const { exec } = require('../process/exec') as typeof import('../process/exec');
        return exec(interp, command, { ...defaultsOf(execOptions), noShell: true, noTrim: true });
      },
    },
    fileconf: {
      signature: '(mount:string, path:string, settings:string|object=void):any',
      help: 'Give the details of a mounted file, or change those of one that a script listed.',
      options: fileOptions,
      run({ interp }, point: string, path: string, request?: string | object) {
        const name = posix.resolve('/', path);
        const entry = mountAt(interp, point).archive.find(name.slice(1));
        if (!entry) throw new FileError('find', point + name, 'ENOENT');
        const listed = virtualMountsOf(interp).get(point)?.files.get(name);
        if (!listed && typeof request === 'object') throw new FileError('change', point + name, 'EROFS');
        return conf(
          fileOptions,
          listed ?? {
            data: undefined,
            file: path,
            perms: entry.mode,
            size: entry.size,
            timestamp: entry.mtimeMs / 1000,
          },
          request,
        );
      },
    },
    list: {
      signature: '():array',
      help: 'Give the mount points.',
      run: ({ interp }) => mountsOf(interp).map(({ point }) => point),
    },
    mount: {
      signature: '(type:string, file:string, param:object=void):string',
      help: 'Mount a file as the given type, and give the mount point.',
      run: ({ interp }, type: string, file: string, param?: object) =>
        new VirtualMount(interp, { ...defaultsOf(mountOptions), type, file, param }).mount(),
    },
    mountApp: {
      signature: '(file:string, options:object=void):string',
      help: 'Mount an archive of any built-in type, add its packages and autoload.jsi to those searched, and give the mount point.',
      options: archiveOptions,
      run: ({ interp }, file: string, settings: MountSettings) => mountApplication(interp, file, settings),
    },
    type: {
      signature: '(type:string=void, options:object|null=void):any',
      help: "List the types, or describe, define or (with null) forget one. A script's hides a built-in one.",
      options: typeOptions,
      run({ interp }, name: string | undefined, options: TypeOptions | null) {
        if (name === undefined) return typeNames(interp);
        if (options?.callback) return defineType(interp, name, options);
        if (options?.extra) throw new TypeError('option "callback" is needed');
        if (options && isBuiltInType(interp, name)) return shownOptions(typeOptions, defaultsOf(typeOptions));
        const type = scriptType(interp, name);
        return options ? shownOptions(typeOptions, type) : void scriptTypesOf(interp).delete(name);
      },
    },
    unmount: {
      signature: '(mount:string):void',
      help: 'Remove a mount.',
      run({ interp }, point: string) {
        interp.files.unmount(mountAt(interp, point));
        virtualMountsOf(interp).get(point)?.finish();
      },
    },
    vmount: {
      signature: '(options:object=void):string',
      help: 'Mount a type, a list of files or what a callback supplies, and give the mount point.',
      options: mountOptions,
      run: ({ interp }, options: MountOptions) => new VirtualMount(interp, options).mount(),
    },
  },
};
