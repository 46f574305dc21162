/* A link from a page to a place in another file, which opens in a tab of its own. The place is
 * given by names and not by a line, since that file may be open with edits. */
#pragma once

#include "app/pages/base/ibiscope-page.h"
#include "format/component.h"

/* The place in @snapshot that @names stand for, or one with no node. It may run on any thread. */
typedef IbisPlace (*IbiscopePlaceFinder)(const IbisSnapshot *snapshot, const char *const *names);

typedef struct {
  char *file; /* as the linking file spells it; NULL if the files with @suffix are searched */
  char *suffix;
  IbiscopePlaceFinder find;
  GStrv names;
  char *missing; /* a sentence to show when the place is not found */
} IbiscopeFileLink;

/* Into the file that the page's own calls @file. Copies the names, which it hands to @find. */
IbiscopeFileLink *ibiscope_file_link_new(IbisText file, IbiscopePlaceFinder find,
                                         const IbisText *names, guint n_names, const char *missing);

/* Into the first file beside the page's own that ends in @suffix and has the place. */
IbiscopeFileLink *ibiscope_file_link_new_search(const char *suffix, IbiscopePlaceFinder find,
                                                const IbisText *names, guint n_names,
                                                const char *missing);
IbiscopeFileLink *ibiscope_file_link_ref(IbiscopeFileLink *link);
void ibiscope_file_link_unref(IbiscopeFileLink *link);

/* Looks for the file on a worker. Then @page emits "follow", or a dialog says what is missing. */
void ibiscope_file_link_follow(IbiscopeFileLink *link, IbiscopePage *page);

/* A button within a page that follows @link, to which it takes its own reference. */
GtkWidget *ibiscope_file_link_button_new(const char *text, IbiscopeFileLink *link);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(IbiscopeFileLink, ibiscope_file_link_unref)
