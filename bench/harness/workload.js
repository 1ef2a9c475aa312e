// Makes a suite's entries from a folder of whole programs. bench/README.md describes their files.

const TOLERANCE_BY_TYPE = { Float64Array: 1e-9, Float32Array: 1e-4, Int32Array: 0, Uint16Array: 0, Uint8Array: 0 };

/** What a workload's `args` builds its arguments with. `fill` gets subscripts that count from 0. */
function arrayMakers(random) {
  const array = (Type, shape, fill) => {
    const [m, n = 1] = shape;
    const data = new Type(shape.reduce((a, b) => a * b));
    if (fill)
      for (let p = 0; p < data.length; p++) data[p] = fill(p % m, Math.floor(p / m) % n, Math.floor(p / (m * n)));
    return shape.length === 1 ? data : { data, shape };
  };
  const complex = (Type, shape, fill) => ({ data: array(Type, [2, ...shape], fill).data, shape });
  return { array, complex, random };
}

/** `names` is a list because a browser cannot read a folder. */
export function loadWorkloads(folder, names, peers = []) {
  const load = async (name) => {
    const { entry, args, plain, check, calls = 2 } = await import(`../${folder}/${name}.js`);
    return {
      name,
      source: `${folder}/${name}`,
      entry,
      sizes: [undefined],
      peers,
      args: (_, { uniform }) => args(arrayMakers(uniform)),
      plain,
      output: (args, result) => (check === "result" ? result : typeof check === "number" ? args[check] : check(args)),
      stateful: true,
      checkedCalls: calls,
      toleranceByType: TOLERANCE_BY_TYPE,
    };
  };
  return Promise.all(names.map(load));
}
