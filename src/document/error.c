#include "document/error.h"

G_DEFINE_QUARK(ibis - error - quark, ibis_error)
