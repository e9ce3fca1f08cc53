package answer

import "context"

// Once returns a function that calls work until it has succeeded, and then gives that
// result. It is safe for concurrent use.
func Once[T any](work func(context.Context) (T, error)) func(context.Context) (T, error) {
	turn := make(chan struct{}, 1) // a lock whose wait can be cancelled
	var result T
	done := false
	return func(ctx context.Context) (_ T, err error) {
		select {
		case turn <- struct{}{}:
			defer func() { <-turn }()
		case <-ctx.Done():
			return *new(T), ctx.Err()
		}
		if !done {
			result, err = work(ctx)
			done = err == nil
		}
		return result, err
	}
}

// Later returns the List that find makes, when that is first needed.
func Later(find func(context.Context) (List, error)) List { return later(Once(find)) }

type later func(context.Context) (List, error)

func (l later) Rows(ctx context.Context, from int64, count int) ([]Moment, error) {
	list, err := l(ctx)
	if err != nil {
		return nil, err
	}
	return list.Rows(ctx, from, count)
}

func (l later) Total(ctx context.Context) (Total, error) {
	list, err := l(ctx)
	if err != nil {
		return Total{}, err
	}
	return list.Total(ctx)
}

func (l later) UpTo(ctx context.Context, step int64) (int64, error) {
	list, err := l(ctx)
	if err != nil {
		return 0, err
	}
	return list.UpTo(ctx, step)
}
