// The functions that the module calls in its worker.
/* global mergeInto, LibraryManager, postMessage */
mergeInto(LibraryManager.library, {
  showProgress: function (progress) {
    postMessage({ progress: progress });
  },
});
