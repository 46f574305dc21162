core_tests += {'document': ['cell-edit', 'edit', 'lossless', 'number', 'value-edit', 'parser', 'storage', 'text']}
