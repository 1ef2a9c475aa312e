import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { Project } from "../../support/project.ts";

const EXAMPLE = readFileSync(new URL("../../../examples/spectrogram.jl", import.meta.url), "utf8");

test("examples/spectrogram.jl finds a WAV file's tone, and labels its picture", { timeout: 120_000 }, () => {
  const withPeak = EXAMPLE.replace("\nheatmap", "\nprintln(freq(s)[argmax(decibels)[1]])\nheatmap");
  const project = new Project({ "spectrogram.jl": withPeak });
  const tone = "[0.5 * sinpi(2 * 1000k / 8000) for k in 1:8000]";
  expect(project.dotfuse("run", "--eval", tone, "--output", "tone.wav", "--rate", "8000").status).toBe(0);
  const { stdout } = project.dotfuse("run", "spectrogram.jl", "--input", "sound=tone.wav", "--output", "tone.svg");
  expect(stdout).toBe("1000.0\n");
  const picture = readFileSync(project.path("tone.svg"), "utf8");
  for (const label of ["time (s)", "frequency (kHz)", "power (dB/Hz)"]) expect(picture).toContain(label);
});
