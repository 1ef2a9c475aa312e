function sepia_({ data: out }, { data: rgba }) {
  for (let i = 0; i < rgba.length; i += 4) {
    const grey = 0.299 * rgba[i] + 0.587 * rgba[i + 1] + 0.114 * rgba[i + 2];
    out[i] = Math.min(1.2 * grey, 255);
    out[i + 1] = grey;
    out[i + 2] = 0.75 * grey;
    out[i + 3] = rgba[i + 3];
  }
}

const picture = () => ({
  data: new Uint8Array(4 * 640 * 480).map(() => 256 * Math.random()),
  shape: [4, 640, 480],
});
const inputs = () => [picture(), picture()];
