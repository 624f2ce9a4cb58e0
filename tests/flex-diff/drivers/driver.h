/* Comes before flex's scanner: how it reads, and the macros of its actions.
   Every other name here starts with yy, since a start condition becomes a macro. */

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

static const char *yyrest;
static size_t yyrest_len;
static uint32_t yydigest;
static int yytests, yylast;

/* The whole input comes in one read, so REJECT cannot overflow and the buffer's end is the input's. */
#define YY_BUF_SIZE (1 << 18)
#define YY_READ_BUF_SIZE YY_BUF_SIZE
#define YY_INPUT(buffer, result, most) \
    { memcpy(buffer, yyrest, yyrest_len); result = yyrest_len; yyrest_len = 0; }

#define ECHO return -1
#define YY_TOKEN(number) return (number) + 1
#define YY_FAIL return -2
#define YY_POP { if (yy_start_stack_ptr == 0) return -3; yy_pop_state(); }
#define YY_LAST yylast = 1
#define YY_NOTE(value) yydigest = yydigest * 31 + (value)
#define YY_THIRD_TIME ((yytests = (yytests + 1) % 3) == 0)
/* At the end of the input, input() gives the same as for a NUL. */
#define YY_NEXT (yy_c_buf_p < YY_CURRENT_BUFFER_LVALUE->yy_ch_buf + yy_n_chars ? input() : -1)
