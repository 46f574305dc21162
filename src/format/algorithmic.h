/* The Executable lines of [Algorithmic Model]. */
#pragma once

#include "document/node.h"
#include "format/library.h"

typedef enum {
  IBIS_EXECUTABLE_TX = 1 << 0,
  IBIS_EXECUTABLE_RX = 1 << 1,
  IBIS_EXECUTABLE_EITHER = IBIS_EXECUTABLE_TX | IBIS_EXECUTABLE_RX,
} IbisExecutableRole;

/* It points into the node's section. ibis_neighbours_locate() finds the two files. */
typedef struct {
  const IbisParam *param;
  IbisExecutableRole role; /* both bits for a plain Executable */
  IbisText platform;       /* such as Linux_gcc12_64 */
  IbisText library;
  IbisText parameters; /* the .ami file */
  IbisSystem system;   /* as the platform claims */
  guint bits;          /* likewise: 32, 64, or 0 where it says neither */
} IbisExecutable;

/* Whether it ends in .ami, in any letter case. */
gboolean ibis_is_ami_file_name(IbisText name);

/* FALSE unless @param is an Executable, Executable_Tx or Executable_Rx with its three entries. */
gboolean ibis_executable_read(const IbisParam *param, IbisExecutable *executable);

/* The IbisExecutable of each such line, in file order. @node is an [Algorithmic Model], a [Model]
 * that may have one, or NULL. Unref the array. */
GArray *ibis_executables_list(const IbisNode *node);

/* The line to run here in @role, or NULL. With @path, that of the .ibs file, it reads the headers
 * of the libraries, and so blocks: a library that can be loaded here comes first, whatever its line
 * claims. Failing that, or with a NULL @path, it is the first line that suits the host. */
const IbisExecutable *ibis_executables_choose(const GArray *executables, IbisExecutableRole role,
                                              const char *path);
