import { serve } from "./serve.ts";

const handle = serve(() => self.postMessage("ready"));
self.onmessage = ({ data }) => handle(data);
