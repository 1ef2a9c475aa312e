# dialect: modern
# Conway's Game of Life on a torus.
export life

function neighbours(grid, i, j)
    m, n = size(grid)
    count = 0
    for dj in -1:1, di in -1:1
        (di == 0 && dj == 0) && continue
        count += grid[mod1(i + di, m), mod1(j + dj, n)]
    end
    return count
end

function life(start::Matrix{UInt8}, generations::Int)
    grid, next = copy(start), similar(start)
    for _ in 1:generations
        for j in axes(grid, 2), i in axes(grid, 1)
            around = neighbours(grid, i, j)
            next[i, j] = around == 3 || (around == 2 && grid[i, j] == 1)
        end
        grid, next = next, grid
    end
    return grid
end
