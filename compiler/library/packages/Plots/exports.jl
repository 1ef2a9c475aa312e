module PlotMeasures end

export mp4, backend, ENV, scatterhist, scatterhist!, zticks!, zaxis!
export plot, plot!, scatter, scatter!, bar, bar!, sticks, sticks!, histogram, histogram!, stephist, stephist!
export histogram2d, histogram2d!, heatmap, heatmap!, spy, spy!, contour, contour!, contourf, contourf!, surface
export surface!, wireframe, wireframe!, plot3d, plot3d!, scatter3d, scatter3d!, hline, hline!, vline, vline!, hspan
export hspan!, vspan, vspan!, quiver, quiver!, pie, pie!, areaplot, areaplot!, title!, xlabel!, ylabel!, zlabel!
export xlims!, ylims!, zlims!, xticks!, yticks!, xaxis!, yaxis!, xflip!, yflip!, xgrid!, ygrid!, annotate!, xlims
export ylims, zlims, twinx, current, gui, savefig, png, Animation, frame, gif, default, gr, pyplot, pythonplot
export plotly, plotlyjs, pgfplotsx, unicodeplots, theme, closeall, scalefontsizes, resetfontsizes, text, font
export stroke, arrow, grid, bbox, Shape, cgrad, palette, theme_palette, RGB, RGBA, Gray, HSV
export distinguishable_colors, inspectdr, gaston, mov, webm
