export default {
  run() {
    for (;;);
  },
};
