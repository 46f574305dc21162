/* A file as a comparison sees it: as it is edited, or as it was last saved. It outlives the file's
 * tab, and takes the file up again when that is reopened. */
#pragma once

#include "app/session/ibiscope-document.h"

#define IBISCOPE_TYPE_REVISION (ibiscope_revision_get_type())
G_DECLARE_FINAL_TYPE(IbiscopeRevision, ibiscope_revision, IBISCOPE, REVISION, GObject)

/* Signal:
 *   "changed" ()  Its snapshot or its name may be different. */

/* @open_documents is the window's list of IbiscopeDocument; @document need not be in it. */
IbiscopeRevision *ibiscope_revision_new(GListModel *open_documents, IbiscopeDocument *document);
IbiscopeRevision *ibiscope_revision_new_saved(GListModel *open_documents,
                                              IbiscopeDocument *document);

/* Both are borrowed until the next "changed". */
IbiscopeDocument *ibiscope_revision_get_document(IbiscopeRevision *self);
IbisSnapshot *ibiscope_revision_get_snapshot(IbiscopeRevision *self);

gboolean ibiscope_revision_is_saved_state(IbiscopeRevision *self);
gboolean ibiscope_revision_is_open(IbiscopeRevision *self);
gboolean ibiscope_revision_equal(IbiscopeRevision *self, IbiscopeRevision *other);

/* A name that tells it from @other, which may be NULL. Free it. */
char *ibiscope_revision_dup_name(IbiscopeRevision *self, IbiscopeRevision *other);

/* The title of @document, after the name of its folder if another of @documents has that title too.
 * Free it. */
char *ibiscope_document_dup_title_among(IbiscopeDocument *document, GListModel *documents);
