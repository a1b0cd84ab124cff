import { shop } from 'host';

export default {
  least: 1,
  async run(items) {
    const counts = await Promise.all(items.map((item) => shop.countOf(item)));
    return `order ${items.filter((item, index) => counts[index] < this.least)}`;
  },
};
