// An extension in C, on Node-API. It exports the same object as one in JavaScript would.
#include <node_api.h>
#include <stdint.h>

// A command's first argument describes the call. The script's follow, already checked against the signature.
static napi_value gcd(napi_env env, napi_callback_info info) {
  napi_value args[3], result;
  size_t count = 3;
  int64_t a, b;
  napi_get_cb_info(env, info, &count, args, NULL, NULL);
  napi_get_value_int64(env, args[1], &a);
  napi_get_value_int64(env, args[2], &b);
  if (a < 0 || b < 0) {
    napi_throw_range_error(env, NULL, "gcd takes no negative numbers");
    return NULL;
  }
  while (b != 0) {
    int64_t rest = a % b;
    a = b;
    b = rest;
  }
  napi_create_int64(env, a, &result);
  return result;
}

static void set_text(napi_env env, napi_value object, const char *name, const char *text) {
  napi_value value;
  napi_create_string_utf8(env, text, NAPI_AUTO_LENGTH, &value);
  napi_set_named_property(env, object, name, value);
}

static void add_command(napi_env env, napi_value commands, const char *name, const char *signature, const char *help, napi_callback run) {
  napi_value command, function;
  napi_create_object(env, &command);
  set_text(env, command, "signature", signature);
  set_text(env, command, "help", help);
  napi_create_function(env, name, NAPI_AUTO_LENGTH, run, NULL, &function);
  napi_set_named_property(env, command, "run", function);
  napi_set_named_property(env, commands, name, command);
}

NAPI_MODULE_INIT() {
  napi_value commands;
  napi_create_object(env, &commands);
  add_command(env, commands, "gcd", "(a:number, b:number):number", "Give the greatest common divisor.", gcd);
  set_text(env, exports, "name", "numbers");
  set_text(env, exports, "version", "1.0");
  set_text(env, exports, "help", "Arithmetic in C.");
  napi_set_named_property(env, exports, "commands", commands);
  return exports;
}
