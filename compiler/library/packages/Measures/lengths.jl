using Plots
export mm, cm, inch, pt, px
