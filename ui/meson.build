gnome = import('gnome')

# Each folder bundles its own templates and style sheet.
app_resources = []
subdir('dialogs')
subdir('plot')
subdir('diagram')
subdir('grid')
subdir('pages')
subdir('compare')
subdir('source')
subdir('shell')
