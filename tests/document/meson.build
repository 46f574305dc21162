core_tests += {'document': ['cell-edit', 'draft', 'edit', 'history', 'lossless', 'number', 'value-edit', 'parser', 'slice', 'storage', 'text']}
