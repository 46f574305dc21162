#include "sim/ami/host-paths.h"

#include "config.h"
#include "document/installation.h"

/* Each list has the installed place, then the built one as seen from tests, and from src/cli or
 * src/app. */

char *
ibis_ami_find_host_program(void) {
  static const char *const folders[] = {BINDIR_TO_LIBEXECDIR, "../src/sim/ami", "../sim/ami", NULL};
  return ibis_installation_find(folders, "ibiscope-ami-host");
}

char *
ibis_ami_find_example(void) {
  static const char *const folders[] = {(BINDIR_TO_DATADIR "/ibiscope/examples"),
                                        "../data/examples", "../../data/examples", NULL};
  return ibis_installation_find(folders, "serdes.ibs");
}
