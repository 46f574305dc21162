core_tests += {'analysis': ['curve', 'driving-state', 'edge', 'load-line', 'reversal', 'passivity']}
