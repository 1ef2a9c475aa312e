import classic from "../programs/classic.jl?raw";
import fit from "../programs/fit.jl?raw";
import heat from "../programs/heat.jl?raw";
import lorenz from "../programs/lorenz.jl?raw";
import mandelbrot from "../programs/mandelbrot.jl?raw";
import mistake from "../programs/mistake.jl?raw";
import sparse from "../programs/sparse.jl?raw";
import waves from "../programs/waves.jl?raw";

/** The menu, in order. The page opens with the first. */
export const EXAMPLES = [
  { name: "waves", title: "Fused broadcasts", source: waves },
  { name: "mandelbrot", title: "Mandelbrot set", source: mandelbrot },
  { name: "heat", title: "Heat stencil", source: heat },
  { name: "lorenz", title: "Lorenz attractor", source: lorenz },
  { name: "fit", title: "Least squares", source: fit },
  { name: "sparse", title: "Sparse Laplacian", source: sparse },
  { name: "classic", title: "The classic dialect", source: classic },
  { name: "mistake", title: "A mistake to mend", source: mistake },
];
