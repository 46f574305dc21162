/* What a host and the process of its model say to each other over a stream socket. Both come from
 * one build. The process replies once when it has loaded the library, then once to each request. */
#pragma once

#include <stdint.h>

/* The socket's descriptor, well above any that a model might write to by mistake. */
#define IBIS_AMI_SOCKET 63

#define IBIS_AMI_REPLY_MARK UINT64_C(0x31494d4153494249)

/* Longer strings from a model are cut. */
#define IBIS_AMI_MAX_TEXT (1 << 20)

/* How many more clock times than samples there is room for. */
#define IBIS_AMI_SPARE_CLOCKS 1024

typedef enum {
  IBIS_AMI_CALL_LOAD,
  IBIS_AMI_CALL_INIT,
  IBIS_AMI_CALL_GET_WAVE,
  IBIS_AMI_CALL_CLOSE,
} IbisAmiCall;

typedef enum {
  IBIS_AMI_REPLY_DONE,
  IBIS_AMI_REPLY_FAILED,
  IBIS_AMI_REPLY_NO_MEMORY,       /* failed for want of it */
  IBIS_AMI_REPLY_ENDED_NO_MEMORY, /* and the process is ending */
} IbisAmiReplyStatus;

/* Followed by AMI_parameters_in, without its NUL, and the samples. */
typedef struct {
  uint64_t call;
  uint64_t parameters_size;
  uint64_t samples;
  uint64_t aggressors;
  double sample_interval;
  double bit_time;
} IbisAmiRequest;

/* Followed by the message, AMI_parameters_out and, if the call was done, the request's count of
 * samples and the clock times. */
typedef struct {
  uint64_t mark;
  uint64_t status;
  uint64_t functions; /* bit 1 << IbisAmiCall for each that the library has */
  uint64_t message_size;
  uint64_t parameters_size;
  uint64_t clocks;
} IbisAmiReply;
