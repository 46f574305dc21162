/* One end of a link: an algorithmic model of an open file, followed across edits, with its files
 * and the values that are being tried. It never loads a library. */
#pragma once

#include "app/pages/ami/ami-job.h"
#include "app/session/ibiscope-document.h"

#define IBISCOPE_TYPE_AMI_END (ibiscope_ami_end_get_type())
G_DECLARE_FINAL_TYPE(IbiscopeAmiEnd, ibiscope_ami_end, IBISCOPE, AMI_END, GObject)

/* Signal:
 *   "changed" ()  Its name, its parameter file or whose settings it uses may be different. */

/* The end for @model, a [Model] of the current snapshot, in @role. @document owns it. */
IbiscopeAmiEnd *ibiscope_ami_end_for(IbiscopeDocument *document, const IbisNode *model,
                                     IbisAmiRole role);

/* NULL once it has been freed. */
IbiscopeDocument *ibiscope_ami_end_get_document(IbiscopeAmiEnd *self);

/* In the document's current snapshot; NULL while that lacks the model. */
const IbisNode *ibiscope_ami_end_get_model(IbiscopeAmiEnd *self);

/* Looks for its files again, on a worker. */
void ibiscope_ami_end_refresh(IbiscopeAmiEnd *self);

/* Both are those of the .ami file's tab, if it has one, and are borrowed until "changed". The
 * snapshot is NULL until the file has been read. */
IbisSnapshot *ibiscope_ami_end_get_parameters(IbiscopeAmiEnd *self);
IbisAmiSettings *ibiscope_ami_end_get_settings(IbiscopeAmiEnd *self);

/* A sentence on where the parameters come from, or why there are none. Free it. */
char *ibiscope_ami_end_describe(IbiscopeAmiEnd *self);

/* Gives @source its own copies of all that a run needs. The model must be there. */
void ibiscope_ami_end_capture(IbiscopeAmiEnd *self, IbiscopeAmiSource *source);

/* The path beside which the files of @document lie, also for a bundled example. Free it. */
char *ibiscope_ami_dup_home(IbiscopeDocument *document);
