core_tests += {'analysis': ['curve', 'diff', 'driving-state', 'edge', 'load-line', 'reversal', 'passivity']}
