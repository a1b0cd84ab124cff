import type { platformHost } from '../../builtins/web-apis/platform';
import { hostFunctions } from '../shared/host';
import { INTERNAL, finishInterface, refuseScripts } from '../shared/interfaces';

const host = hostFunctions<typeof platformHost>();

export class Navigator {
  constructor(key: unknown = undefined) {
    refuseScripts(key);
  }

  get userAgent(): string {
    return host.userAgent();
  }

  get hardwareConcurrency(): number {
    return host.processorCount();
  }

  get platform(): string {
    return host.platform();
  }

  get language(): string {
    return host.language();
  }

  get languages(): string[] {
    return [host.language()];
  }

  static {
    finishInterface('Navigator', this, ['userAgent', 'hardwareConcurrency', 'platform', 'language']);
  }
}

export const navigator = new Navigator(INTERNAL);
