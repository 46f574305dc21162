core_tests += {'document': ['cell-edit', 'edit', 'number', 'parser', 'storage', 'text']}
