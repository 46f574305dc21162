/* The tables and models of one comparison, carried across the edits of their files. */
#pragma once

#include "app/compare/ibiscope-revision.h"
#include "plot/compare/comparison.h"

typedef struct {
  IbiscopeRevision *revision;
  IbisSnapshot *snapshot; /* the latest that had the node */
  const IbisNode *node;
  IbisCorner corner; /* the one it is pinned to, or none */
} IbiscopeSource;

#define IBISCOPE_TYPE_SOURCES (ibiscope_sources_get_type())
G_DECLARE_FINAL_TYPE(IbiscopeSources, ibiscope_sources, IBISCOPE, SOURCES, GObject)

/* Signal:
 *   "changed" ()  The list, or the data or name of a source, may be different. */

IbiscopeSources *ibiscope_sources_new(GListModel *open_documents);
GListModel *ibiscope_sources_get_open_documents(IbiscopeSources *self);

guint ibiscope_sources_count(IbiscopeSources *self);

/* Borrowed until the next "changed". NULL past the end. */
const IbiscopeSource *ibiscope_sources_get(IbiscopeSources *self, guint index);

/* Whether @node, which may be NULL, is a table, holds one, or is a selector of models that do. */
gboolean ibiscope_sources_accept(const IbisSnapshot *snapshot, const IbisNode *node);

/* @node is in @document's current snapshot, and a selector stands for its models. Returns how many
 * sources are new. */
guint ibiscope_sources_add(IbiscopeSources *self, IbiscopeDocument *document, const IbisNode *node,
                           IbisCorner corner);

/* These three do nothing for an index past the end. The first source is the reference. */
void ibiscope_sources_remove(IbiscopeSources *self, guint index);
void ibiscope_sources_move_first(IbiscopeSources *self, guint index);
void ibiscope_sources_pin(IbiscopeSources *self, guint index, IbisCorner corner);

gboolean ibiscope_sources_equal(IbiscopeSources *self, IbiscopeSources *other);

/* The name of a source's file, told apart from the other sources' files. Free it. */
char *ibiscope_sources_dup_file_name(IbiscopeSources *self, guint index);

/* Of the sources as they are now. Free it. */
IbisComparison *ibiscope_sources_compare(IbiscopeSources *self);

/* The first [Model Selector] that lists @model, if that has curves; otherwise NULL. */
const IbisNode *ibiscope_find_selector(const IbisSnapshot *snapshot, const IbisNode *model);

/* Whether the data of @node gives @corner anywhere. */
gboolean ibiscope_node_has_corner(const IbisNode *node, IbisCorner corner);
