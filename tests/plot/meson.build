core_tests += {'plot': ['comparison', 'ticks', 'view', 'figures', 'draw', 'features']}
