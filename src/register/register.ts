// `node --import dotfuse/register app.js` lets the application import .jl files.
import { register } from "node:module";

process.setSourceMapsEnabled(true);
register("./hooks.js", import.meta.url);
