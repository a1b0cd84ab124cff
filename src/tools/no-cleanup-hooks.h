// From 24.19, Node 24's header gives each wrapped object a cleanup hook, and Node aborts when garbage collection
// removes one (nodejs/node#65446). This is read before the addon's source, and leaves the hooks out, as 24.18 did.
#include <node.h>
#define AddEnvironmentCleanupHook(...) ((void)0)
#define RemoveEnvironmentCleanupHook(...) ((void)0)
#include <node_object_wrap.h>
#undef AddEnvironmentCleanupHook
#undef RemoveEnvironmentCleanupHook
