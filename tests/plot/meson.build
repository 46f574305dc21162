core_tests += {'plot': ['named-views', 'comparison', 'ticks', 'view', 'figures', 'draw', 'features']}
