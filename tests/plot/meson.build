core_tests += {'plot': ['ticks', 'view', 'figures', 'draw']}
