
benchmark('recolour', executable('bench-recolour', 'recolour.c', dependencies: plot_dep))
