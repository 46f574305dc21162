core_tests += {'document': ['cell-edit', 'draft', 'edit', 'lossless', 'number', 'value-edit', 'parser', 'slice', 'storage', 'text']}
