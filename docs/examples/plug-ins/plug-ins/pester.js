import { shop } from 'host';

export default {
  async run() {
    while (await shop.countOf('plums') === 0);
  },
};
