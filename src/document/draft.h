/* Unsaved edits, kept on disk so that they outlive the program. docs/saving.md gives the format.
 * These block, and a draft is for one thread at a time. An IbisDraft locks its folder until it is
 * freed or the process ends, so that nobody else finds it. */
#pragma once

#include "document/snapshot.h"

typedef struct IbisDraft IbisDraft;

typedef struct {
  char *path;          /* NULL for a file that has none */
  char *title;         /* UTF-8 */
  IbisSnapshot *saved; /* as the file was opened or last saved */
  IbisSnapshot *edited;
} IbisDraftState;

IbisDraftState *ibis_draft_state_new(const char *path, const char *title, IbisSnapshot *saved,
                                     IbisSnapshot *edited);
void ibis_draft_state_free(IbisDraftState *state);

/* Where the user's drafts are. Free it. */
char *ibis_drafts_folder(void);

/* A draft in @drafts_folder. Nothing is on disk until it is written. */
IbisDraft *ibis_draft_new(const char *drafts_folder);

/* Leaves what is on disk, to be found again. */
void ibis_draft_free(IbisDraft *draft);

/* Whole or not at all. While the saved snapshot stays the same, only what differs is written. */
gboolean ibis_draft_write(IbisDraft *draft, const IbisDraftState *state, GError **error);

/* Takes it off the disk. It may be written again. */
void ibis_draft_remove(IbisDraft *draft);

/* Of IbisDraft: those that nobody holds, newest first. With a @path, only that file's; with NULL,
 * all, the unreadable included. */
GPtrArray *ibis_drafts_claim(const char *drafts_folder, const char *path);

const char *ibis_draft_folder(const IbisDraft *draft);

/* Of a claimed draft: why it cannot be read, or NULL. The next three need it to be readable. */
const GError *ibis_draft_fault(const IbisDraft *draft);
const char *ibis_draft_title(const IbisDraft *draft);
const char *ibis_draft_path(const IbisDraft *draft);
gint64 ibis_draft_time(const IbisDraft *draft); /* in seconds since 1970 */

/* Reads a claimed draft, which can then be written on. @grammars ends with NULL. */
IbisDraftState *ibis_draft_read(IbisDraft *draft, const IbisGrammar *const *grammars,
                                GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(IbisDraft, ibis_draft_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(IbisDraftState, ibis_draft_state_free)
