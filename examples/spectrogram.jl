# dialect: modern
# The spectrogram of a sound file, as a labelled picture:
#
#     dotfuse run examples/spectrogram.jl --input sound=voice.wav --output spectrogram.png
#
# `sound` has a row for each frame and a column for each channel, and `sound_rate` is the frames in a second.
using DSP, Plots, Statistics

mono = vec(mean(sound; dims = 2))

# Pieces of about 25 ms, moved on by a quarter of that, or by more in a long sound: a picture has only so many columns.
piece = min(nextpow(2, sound_rate / 40), length(mono))
hop = clamp(length(mono) ÷ 1500, cld(piece, 4), piece)
s = spectrogram(mono, piece, piece - hop; fs = sound_rate, window = hanning)

decibels = pow2db.(power(s) .+ 1f-20)
loudest = maximum(decibels)

heatmap(time(s), freq(s) / 1000, decibels;
    title = "Spectrogram", xlabel = "time (s)", ylabel = "frequency (kHz)", colorbar_title = "power (dB/Hz)",
    clims = (loudest - 80, loudest), color = :inferno, size = (900, 450))
