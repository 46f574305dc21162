/* The list of the models in a zip archive. Choosing one opens it through win.open-file. */
#pragma once

#include <adwaita.h>

#define IBISCOPE_TYPE_ARCHIVE_PAGE (ibiscope_archive_page_get_type())
G_DECLARE_FINAL_TYPE(IbiscopeArchivePage, ibiscope_archive_page, IBISCOPE, ARCHIVE_PAGE, AdwBin)

/* @models, of IbisMember, lie in the archive at @path. It takes a reference to them. */
GtkWidget *ibiscope_archive_page_new(const char *path, GArray *models, guint n_others);
