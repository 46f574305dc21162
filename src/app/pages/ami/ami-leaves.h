/* The leaves of an .ami entry as they are written, each value open to editing. */
#pragma once

#include "app/pages/base/page-private.h"
#include "format/ami/file.h"

/* Fills @box, a part of @page. @entry may be NULL. */
void ibiscope_ami_leaves_show(IbiscopePage *page, GtkBox *box, const IbisAmiEntry *entry);

/* Marks the values in @box that have findings. */
void ibiscope_ami_leaves_mark(IbiscopePage *page, GtkBox *box, const IbisAmiEntry *entry);
