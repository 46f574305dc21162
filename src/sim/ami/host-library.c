#include "sim/ami/host-library.h"

#include "document/storage.h"
#include "format/library.h"

#include <glib/gi18n.h>

gboolean
ibis_ami_check_loadable(const char *path, const char *name, GError **error) {
  IbisLibrary library;
  g_autoptr(GError) cause = NULL;
  if (!ibis_library_inspect(path, &library, &cause)) {
    if (!ibis_storage_stamp(path).exists)
      g_set_error(error, IBIS_AMI_HOST_ERROR, IBIS_AMI_HOST_ERROR_LOAD,
                  _("The library %s does not exist."), name);
    else
      ibis_ami_explain_load_failure(name, cause->message, error);
    return FALSE;
  }
  if (library.format == IBIS_LIBRARY_NONE || !library.is_shared) {
    g_set_error(error, IBIS_AMI_HOST_ERROR, IBIS_AMI_HOST_ERROR_LOAD,
                _("%s is not a shared library."), name);
    return FALSE;
  }
  if (ibis_library_suits_host(&library))
    return TRUE;
  g_autofree char *description = ibis_library_describe(&library);
  g_set_error(error, IBIS_AMI_HOST_ERROR, IBIS_AMI_HOST_ERROR_PLATFORM,
              _("%s is %s, which cannot run here. Ask its vendor for a %u-bit Linux library for "
                "this computer's processor."),
              name, description, IBIS_HOST_BITS);
  return FALSE;
}

void
ibis_ami_explain_load_failure(const char *name, const char *reason, GError **error) {
  const char *end = strstr(reason, ": cannot open shared object file: No such file");
  if (end)
    g_set_error(error, IBIS_AMI_HOST_ERROR, IBIS_AMI_HOST_ERROR_LOAD,
                _("%s needs the library %.*s, which is neither installed nor beside it."), name,
                (int)(end - reason), reason);
  else
    g_set_error(error, IBIS_AMI_HOST_ERROR, IBIS_AMI_HOST_ERROR_LOAD,
                _("%s could not be loaded: %s"), name, reason);
}
