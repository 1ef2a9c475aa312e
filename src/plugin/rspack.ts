// Rspack takes webpack's plugins. This entry differs in its types alone, which need neither package.
export type { PluginOptions } from "./options.ts";
export { loaderPlugin as default, loaderPlugin as "module.exports" } from "./webpack-rules.ts";
