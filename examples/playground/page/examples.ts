const texts = import.meta.glob<string>(["../programs/*.jl", "../rivals/*.js"], {
  query: "?raw",
  import: "default",
  eager: true,
});

/** The menu, in order. The page opens with the first. */
const TITLES = {
  waves: "Fused broadcasts",
  image: "An image filter",
  audio: "An audio effect",
  mandelbrot: "Mandelbrot set",
  heat: "Heat stencil",
  lorenz: "Lorenz attractor",
  fit: "Least squares",
  plots: "Plots",
  sparse: "Sparse Laplacian",
  classic: "The classic dialect",
  mistake: "A mistake to mend",
};

/** `rival` is the plain JavaScript that its kernel races against, if it has one. */
export const EXAMPLES = Object.entries(TITLES).map(([name, title]) => ({
  name,
  title,
  source: texts[`../programs/${name}.jl`],
  rival: texts[`../rivals/${name}.js`] as string | undefined,
}));
