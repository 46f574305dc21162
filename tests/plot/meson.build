core_tests += {'plot': ['ami-views', 'named-views', 'comparison', 'pin-map', 'ticks', 'topology', 'view', 'describe', 'figures', 'draw', 'heat-map', 'eye', 'features']}
