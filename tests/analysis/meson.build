core_tests += {'analysis': ['measurements', 'curve', 'diff', 'driving-state', 'edge', 'load-line', 'reversal', 'passivity']}
