/** Keeps the last result of `make`, which the next move of a slider will want again. */
export function rememberLast<A, R>(make: (argument: A) => R): (argument: A) => R {
  let last: { key: string; result: R } | undefined;
  return (argument) => {
    const key = JSON.stringify(argument);
    if (last?.key !== key) last = { key, result: make(argument) };
    return last.result;
  };
}
