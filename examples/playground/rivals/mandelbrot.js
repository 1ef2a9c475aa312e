function mandelbrot(rows, columns) {
  const out = new Float64Array(rows * columns);
  for (let j = 0; j < columns; j++) {
    const x = (-22 * (columns - 1) + 32 * j) / (10 * (columns - 1));
    for (let i = 0; i < rows; i++) {
      const y = (12 * (rows - 1) - 24 * i) / (10 * (rows - 1));
      let re = x;
      let im = y;
      let step = 1;
      for (; step < 100 && re * re + im * im <= 4; step++) {
        const next = re * re - im * im + x;
        im = 2 * re * im + y;
        re = next;
      }
      out[i + j * rows] = Math.log(step);
    }
  }
  return out;
}

const inputs = () => [360, 480];
